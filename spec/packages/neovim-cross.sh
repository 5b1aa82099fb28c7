#!/usr/bin/env bash
# Usage: neovim-cross.sh win32|mac KIND_OF_FILE COMPILER...
# Runs build.lua in a Neovim that claims to be on another system, with a compiler for that system. All goes well until
# it tries to load the module.
# shellcheck source=spec/support/checks.sh
source spec/support/checks.sh
cd "$scratch"
git clone -q "$FASTSTR_REPOSITORY" plugin

# The probe is not to be run here, and the module is kept for a look.
cat >cross <<SCRIPT
#!/usr/bin/env bash
$(printf '%q ' "${@:3}") "\$@" -O0 || exit
case \${*: -1} in
*.exe) chmod -x "\${*: -1}" ;;
*.so | *.dll) cp "\${*: -1}" "$scratch/module" ;;
esac
SCRIPT
chmod +x cross

says 'Neovim cannot load what .* made' "$(CC=$scratch/cross HOME=$scratch nvim --headless --clean \
    -c "lua vim.fn.has = function(feature) return feature == '$1' and 1 or 0 end" -c 'luafile plugin/build.lua' -c 'qall!' 2>&1)"
says "$2" "$(file module)"
says luaopen_faststr "$(strings module)"
