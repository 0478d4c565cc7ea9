#!/bin/sh
# Install Pango, which PDF needs, where that takes no prompt. It never fails: without Pango the
# build still writes the web pages, and says what to install.
# Usage: sh scripts/install_pango.sh PYTHON

has_pango() { "$1" -c 'import weasyprint' >/dev/null 2>&1; }
# WeasyPrint works without HarfBuzz's subsetter, but slowly.
has_subsetter() { "$1" -c 'import ctypes.util, sys; sys.exit(not ctypes.util.find_library("harfbuzz-subset"))'; }
has_pango "$1" && { has_subsetter "$1" || ! command -v apt-get >/dev/null; } && exit 0

as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo -n "$@"; fi; }
echo "Trying to install the libraries for PDF output."
if command -v apt-get >/dev/null; then
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
elif command -v dnf >/dev/null; then
    as_root dnf install -y -q pango
elif command -v brew >/dev/null; then
    NONINTERACTIVE=1 brew install pango
fi </dev/null >/dev/null 2>&1
has_pango "$1" || echo "Pango could not be installed without a prompt, so there will be no PDF for now."
exit 0
