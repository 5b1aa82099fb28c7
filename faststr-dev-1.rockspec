rockspec_format = "3.0"
package = "faststr"
version = "dev-1"

-- `luarocks make` builds the checkout that it is run in. For `luarocks build`, put a clone's URL here.
source = { url = "git+file:///usr/src/faststr" }

description = {
  summary = "SIMD string search, and Lua patterns in linear time",
  license = "MIT AND Unicode-3.0",
}

dependencies = { "lua >= 5.1, < 5.6" }

build = {
  type = "builtin",
  copy_directories = { "docs", "types" },
  modules = {
    ["faststr.pick"] = "bindings/neovim/pick.lua",
    ["telescope._extensions.faststr"] = "bindings/neovim/telescope.lua",
    faststr = {
      defines = { "FASTSTR_BUILDING_MODULE" },
      -- CMake reads this list too. A backend's file is empty on other architectures.
      sources = {
        "src/text/bytes.c", "src/prefilter/cost.c", "src/backend/dispatch.c", "src/text/utf8.c",
        "src/text/status.c", "src/substring/search.c", "src/prefilter/needle.c",
        "src/prefilter/rank.c", "src/prefilter/tables.c", "src/prefilter/learn.c",
        "src/substring/finder.c", "src/substring/twoway.c",
        "src/text/encoding.c", "src/unicode/case.c", "src/unicode/cut.c", "src/unicode/loose_tables.c",
        "src/unicode/tables.c",
        "src/keys/block.c", "src/keys/character_set.c", "src/keys/conflict.c", "src/keys/edges.c", "src/keys/map.c",
        "src/keys/loose_map.c", "src/keys/normaliser.c", "src/keys/options.c", "src/keys/spellings.c",
        "src/finder/finder.c", "src/finder/key_landmark.c", "src/finder/kmp.c", "src/finder/landmark.c",
        "src/finder/options.c", "src/finder/rare_key.c", "src/finder/search.c",
        "src/dictionary/arena.c", "src/dictionary/build.c", "src/dictionary/options.c",
        "src/dictionary/filter/buckets.c", "src/dictionary/filter/filter.c", "src/dictionary/filter/lengths.c",
        "src/dictionary/filter/qgrams.c", "src/dictionary/filter/spellings.c", "src/dictionary/scan/automaton.c",
        "src/dictionary/scan/candidates.c", "src/dictionary/scan/finders.c", "src/dictionary/scan/scan.c",
        "src/dictionary/scan/single_bytes.c", "src/dictionary/scan/verify.c", "src/dictionary/scan/walk.c",
        "src/dictionary/scan/line.c", "src/dictionary/scan/skip.c", "src/dictionary/filter/rare_bytes.c",
        "src/dictionary/scan/resume.c", "src/dictionary/trie/links.c", "src/dictionary/trie/trie.c",
        "src/fuzzy/align.c", "src/fuzzy/keys.c", "src/fuzzy/list.c", "src/fuzzy/match.c", "src/fuzzy/order.c",
        "src/fuzzy/prune.c", "src/fuzzy/query.c", "src/fuzzy/ranges.c", "src/fuzzy/rank.c", "src/fuzzy/reader.c",
        "src/fuzzy/score.c",
        "src/swar/backend.c", "src/neon/backend.c", "src/sve/backend.c", "src/simd128/backend.c",
        "src/x86/sse2.c", "src/x86/ssse3.c", "src/x86/avx2.c", "src/x86/avx512.c",
        "src/searcher/dictionary.c", "src/searcher/finder.c", "src/searcher/search.c", "src/searcher/unicode_finder.c",
        "src/searcher/border.c", "src/searcher/prefixes.c", "src/stream/hold.c", "src/stream/stream.c",
        "src/pattern_set/openings.c", "src/pattern_set/tail.c", "src/pattern/partial.c", "src/pattern/undecided.c",
        "src/pattern_set/build.c", "src/pattern_set/literal.c", "src/pattern_set/next.c", "src/pattern_set/scratch.c",
        "src/pattern_set/literal_scan.c", "src/pattern_set/table.c", "src/pattern_set/which.c",
        "src/pattern/balance.c", "src/pattern/direct.c", "src/pattern/early_miss.c", "src/pattern/landmarks.c",
        "src/pattern/match.c", "src/pattern/memo.c", "src/pattern/categories.c", "src/pattern/narrow.c",
        "src/pattern/sieve.c", "src/pattern/wide_class.c", "src/pattern/window.c", "src/pattern/rows.c",
        "src/pattern/shapes.c",
        "src/pattern/optimise.c", "src/pattern/simplify.c", "src/pattern/parse.c", "src/pattern/syntax.c",
        "bindings/lua/buffer.c", "bindings/lua/bytes.c", "bindings/lua/cache.c", "bindings/lua/gmatch.c",
        "bindings/lua/gsub.c", "bindings/lua/install.c", "bindings/lua/match.c", "bindings/lua/module.c",
        "bindings/lua/patterns.c", "bindings/lua/search.c", "bindings/lua/split.c", "bindings/lua/utf8.c",
        "bindings/lua/dictionary.c", "bindings/lua/finder.c", "bindings/lua/searcher.c", "bindings/lua/utf8_nocase.c",
        "bindings/lua/host.c", "bindings/lua/options.c", "bindings/lua/resident.c", "bindings/lua/utf8_patterns.c",
        "bindings/lua/fuzzy.c", "bindings/lua/list.c", "bindings/lua/object.c", "bindings/lua/pattern_set.c",
        "bindings/lua/gindex.c", "bindings/lua/words.c", "bindings/lua/workspace.c",
        "bindings/lua/replacer.c", "bindings/lua/scanner.c", "bindings/lua/stream.c",
        "bindings/lua/luajit/calls.c", "bindings/lua/luajit/ffi.c", "bindings/lua/luajit/iterators.c",
        "bindings/lua/luajit/load.c", "bindings/lua/headerless/imports.c",
      },
    },
  },
}
