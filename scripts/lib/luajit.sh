# shellcheck shell=bash disable=SC2154 # setup.sh sets $root, $build and $jobs
# The LuaJITs that the tests run on. Each gets a folder, build/luajit-NAME, with a `luajit` command that
# finds the module and the tests' C helpers. The names are debian, openresty and arm64.

# build_luajit FOLDER PACKAGE [MAKE SETTING...]: from Debian's source.
# -O1 builds sooner, and tests mostly run its assembly and its traces, which the level does not change.
build_luajit() {
    [[ ! -x $1/source/src/luajit && ! -x $1/source/src/luajit.exe ]] || return 0
    need_source "$2"
    say "building ${1##*/}"
    rm -rf "$1/source"
    cp -r "$build/sources/$2" "$1/source"
    quietly make -C "$1/source/src" -j "$jobs" BUILDMODE=static CCOPT=-O1 "${@:3}"
}

# prepare_luajit NAME
prepare_luajit() {
    local folder=$build/luajit-$1 compiler=cc modules=$build/lua-jit command
    mkdir -p "$folder"
    prepare_module_for jit
    case $1 in
    debian) command=luajit ;;
    openresty)
        # Debian's own build of it cannot be installed beside LuaJIT, and lacks OpenResty's one setting.
        build_luajit "$folder" luajit2 XCFLAGS=-DLUAJIT_ENABLE_LUA52COMPAT
        command=$folder/source/src/luajit
        ;;
    arm64)
        prepare_arm64 faststr
        compiler=aarch64-linux-gnu-gcc modules=$folder
        build_luajit "$folder" luajit HOST_CC=gcc CROSS=aarch64-linux-gnu-
        build_module "$folder" /usr/include/luajit-2.1 $compiler "$build/arm64"
        quietly $compiler -fPIC -shared -isystem /usr/include/luajit-2.1 \
            "$build/sources/lua-filesystem/src/lfs.c" -o "$folder/lfs.so"
        command="qemu-aarch64 -cpu neoverse-n1 -L /usr/aarch64-linux-gnu $folder/source/src/luajit"
        ;;
    *) die "no LuaJIT is called '$1'" ;;
    esac
    quietly $compiler -fPIC -shared -isystem /usr/include/luajit-2.1 "$root/spec/support/programs/preempt.c" \
        -o "$folder/preempt.so"
    local system_modules
    system_modules="/usr/lib/$($compiler -print-multiarch)/lua/5.1/?.so"
    cat >"$folder/luajit" <<SCRIPT
#!/bin/sh
export LUA_PATH='./?.lua;/usr/share/lua/5.1/?.lua;/usr/share/lua/5.1/?/init.lua;;'
export LUA_CPATH='$modules/?.so;$folder/?.so;$system_modules'
exec $command "\$@"
SCRIPT
    chmod +x "$folder/luajit"
}

# Debian's nginx with its Lua module, unpacked in build/nginx. Installing that module would remove the system's LuaJIT.
need_nginx() {
    need_packages curl libssl3 libpcre2-8-0 libpcre3
    [ ! -d "$build/nginx" ] || return 0
    local work package
    work=$(mktemp -d "$build/fetch.XXXXXX")
    mkdir -p "$work"/{lists/partial,cache}
    local apt=(env -C "$work" apt-get -o "Dir::State::lists=$work/lists" -o "Dir::Cache=$work/cache")
    quietly "${apt[@]}" update
    quietly "${apt[@]}" download nginx libnginx-mod-http-{lua,ndk} lua-resty-{core,lrucache} libluajit2-5.1-2
    for package in "$work"/*.deb; do dpkg-deb -x "$package" "$work/tree"; done
    mv -T "$work/tree" "$build/nginx"
    rm -rf "$work"
}

# LuaJIT as Neovim and LÖVE ship it for Windows, in lua51.dll. It goes to build/luajit-windows, with lfs for busted.
prepare_windows_luajit() {
    local folder=$build/luajit-windows compiler=x86_64-w64-mingw32-gcc-win32
    mkdir -p "$folder"
    build_luajit "$folder" luajit BUILDMODE=dynamic HOST_CC=gcc CROSS=x86_64-w64-mingw32- CC=gcc-win32 TARGET_SYS=Windows
    quietly $compiler -shared -isystem "$folder/source/src" "$build/sources/lua-filesystem/src/lfs.c" \
        "$folder/source/src/lua51.dll" -o "$folder/lfs.dll"
}
