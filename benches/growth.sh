#!/usr/bin/env bash
# benches/growth.sh CORPUS CASES [LEARN FLAGS]: the attachment methods of Calvo, Gelbukh and Kilgarriff (2005) as the
# corpus grows. CORPUS is a folder of text files, of which every Nth paragraph is indexed, for each N in STEPS.
set -euo pipefail
corpus=${1:?give a folder of text} cases=${2:?give labelled cases} acervo=${ACERVO:-acervo}
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
for step in ${STEPS:-256 64 16}; do
  awk -v n="$step" 'NF && ++seen % n == 0' "$corpus"/*.txt >"$work/text.txt"
  "$acervo" build "$work/text.txt" --triples chunks -o "$work/$step" >&2
  "$acervo" learn -i "$work/$step" taxonomy hypernyms thesaurus "${@:3}" >&2
  echo "$(wc -w <"$work/text.txt") words"
  "$acervo" eval attach "$cases" -i "$work/$step" --method s2,wordnet,thesaurus
done
