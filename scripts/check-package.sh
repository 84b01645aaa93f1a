#!/usr/bin/env bash
# Installs the package as users do, from a tarball and from a git address (so from the last commit),
# and tries the command, the notebook, the docs, Python, a typed import and a browser bundle in each.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
tools=$root/node_modules/.bin
python=${PYTHON:-/usr/bin/python3}
scratch=$(mktemp -d)
server=
trap '[[ -z $server ]] || kill "$server"; rm -rf "$scratch"' EXIT

check_notebook() {
  node_modules/.bin/designant notebook --port 0 >notebook.log 2>&1 &
  server=$!
  for _ in {1..100}; do grep -q 'http://' notebook.log && break || sleep 0.1; done
  node "$root/test/package/fetch-notebook.js" "$(grep -om1 'http://[^ ]*' notebook.log)"
  kill "$server"
  server=
}

check_install() {
  mkdir "$scratch/$1" && cd "$scratch/$1"
  echo '{ "private": true, "type": "module" }' >package.json
  npm install --no-audit --no-fund --loglevel error "$2"
  [[ $(node_modules/.bin/designant eval 'algebra Cl(2); (e1 + 2*e2)^-2') == 1/5 ]]
  node "$root/test/package/check-docs.js" node_modules/designant
  node_modules/.bin/designant pade node_modules/designant/examples/series.csv --type 6/6 >/dev/null
  "$python" -m pip install -q --no-index --target site ./node_modules/designant/python
  [[ $(PYTHONPATH=site "$python" -c 'import designant; print(designant.eval("1/2 - 1/3"))') == 1/6 ]]
  cp "$root/test/package/consumer.ts" .
  "$tools/tsc" --strict --module nodenext --target es2022 --lib es2023 consumer.ts
  node consumer.js
  echo '<script type="module" src="./consumer.js"></script>' >index.html
  "$tools/vite" build --logLevel warn 2>&1 | tee vite.log
  if grep -q externalized vite.log; then exit 1; fi
  check_notebook
  echo "installed from the $1: $(du -sm node_modules | cut -f1) MB, and it works"
}

cd "$root"
npm pack --loglevel error --pack-destination "$scratch" >/dev/null
tarball=$(echo "$scratch"/*.tgz)
"$tools/publint" run --strict "$tarball"
"$tools/attw" --profile esm-only --quiet "$tarball"
check_install tarball "$tarball"
check_install repository "git+file://$root"
