#!/bin/sh
# Usage: caching-cc.sh FOLDER COMPILER ARGUMENTS...
# Stands in for the compiler of a generated Makefile. It keeps the solver's and the driver's objects in FOLDER, by their
# flags and preprocessed text, so that each is compiled once for all the programs that would get the same one.
set -eu
folder=$1
compiler=$2
shift 2

flags=
for argument; do
  case $argument in -o) break ;; esac
  flags="$flags $argument"
done

for argument; do
  shift
  case $argument in
    repair.c | fuses.c | main.c | driver_*.c)
      $compiler $flags -E -P "$argument" > "$argument.i"
      object=$folder/$(echo "$flags" | cat - "$argument.i" | git hash-object --stdin).o
      rm "$argument.i"
      if [ ! -f "$object" ]; then
        $compiler $flags -c "$argument" -o "$object.$$"
        mv "$object.$$" "$object"
      fi
      argument=$object
      ;;
  esac
  set -- "$@" "$argument"
done
exec $compiler "$@"
