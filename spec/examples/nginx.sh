#!/usr/bin/env bash
# Runs examples/nginx on 127.0.0.1, in front of a site that the same nginx serves.
# shellcheck source=spec/support/checks.sh
source spec/support/checks.sh

nginx=$PWD/build/nginx/usr
cp examples/nginx/{mask.lua,words.txt} build/lua-5.1/faststr.so "$scratch"
chmod 777 "$scratch" # for the workers, which are not root
seq -f '%g: a secret, a sec' 50000 | tee "$scratch/"{long,picture.png,archive.zip,text.wide} | gzip >"$scratch/packed"
sed "s|SOCKET|$scratch/site|; s|FOLDER|$scratch|" spec/examples/nginx-site.conf >"$scratch/site.conf"
temporary=$(printf '%s_temp_path temporary; ' client_body proxy fastcgi uwsgi scgi)

# nginx cannot pick a free port itself.
start() {
    port=$((20000 + RANDOM % 10000))
    sed "s|:8080|:$port|; s|127.0.0.1:8081|unix:$scratch/site:|; s|^http {|& $temporary include site.conf;|
        s|^load_module /usr|load_module $nginx|" \
        examples/nginx/nginx.conf >"$scratch/nginx.conf"
    rm -f "$scratch/site"
    LD_LIBRARY_PATH=$nginx/lib/$(cc -print-multiarch) LUA_PATH="$nginx/share/lua/5.1/?.lua" \
        "$nginx/sbin/nginx" -p "$scratch" -c nginx.conf -e stderr 2>"$scratch/log"
}
get() { curl --silent --noproxy '*' --max-time 20 "http://127.0.0.1:$port$1" "${@:2}"; }

start || start || start || { cat "$scratch/log"; exit 1; }
stop_at_exit=$(cat "$scratch/nginx.pid")
masked=$(sed 's/secret/***/' "$scratch/long" | cksum)

same 'a ***, ***, secretary, ***, ***' "$(get /chunks)"
same 'a ***, a ' "$(get /stalled --no-buffer --max-time 2 || true)"
same "$masked" "$(get /files/long --dump-header "$scratch/headers" | cksum)"
same 'Transfer-Encoding: chunked' "$(grep -ioE '^(content-length|etag|transfer-encoding: chunked)' "$scratch/headers")"
same "$masked" "$(get /files/long --http1.0 | cksum)"
same "$masked" "$(get /files/long --range 0-7 | cksum)"
same "$masked" "$(get /files/long --header 'Accept-Encoding: gzip' | gunzip | cksum)"
same 502 "$(get /packed --output "$scratch/refused" --write-out '%{http_code}')"
says '502 Bad Gateway' "$(cat "$scratch/refused")"
says '502 Bad Gateway' "$(get /files/text.wide)"
for file in picture.png archive.zip; do same "$(cksum <"$scratch/long")" "$(get /files/$file | cksum)"; done
