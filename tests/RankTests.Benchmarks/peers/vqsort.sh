# Compiles time_vqsort.cpp beside itself if need be, and runs it with these arguments.
set -e
here=$(dirname "$0")
[ "$here/time_vqsort" -nt "$here/time_vqsort.cpp" ] || g++ -O2 -std=c++17 "$here/time_vqsort.cpp" -o "$here/time_vqsort" -lhwy_contrib -lhwy
"$here/time_vqsort" "$@"
