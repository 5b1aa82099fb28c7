std = "max"
max_line_length = 120

files["build.lua"].globals = { "vim" }
files["bindings/neovim"].read_globals = { "vim" }
files["examples/love"].globals = { "love" }
files["examples/mpv"].read_globals = { "mp" }
files["examples/neovim"].read_globals = { "vim" }
files["examples/nginx"].globals = { "ngx" }
files["examples/sandbox"].read_globals = { "faststr" }
files["spec/examples"].read_globals = { "vim", "minetest", "mp" }
files["spec/packages"].read_globals = { "vim" }
files["types"].unused_args = false
