if [[ ! -d ../shared/corpus ]]; then
  echo "Left out: the corpus tests read real exports that are not part of this repository, and this machine lacks them."
  exit "$LEFT_OUT"
fi
npm run --silent test:corpus
