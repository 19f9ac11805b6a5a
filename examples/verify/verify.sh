#!/usr/bin/env bash
# Verifies a license file or a runtime answer with curl, jq and OpenSSL 3, and prints what it grants.
#
#   verify.sh file   PUBLIC_KEY PRODUCT FINGERPRINT PATH
#   verify.sh answer PUBLIC_KEY PRODUCT FINGERPRINT PORTAL_URL   (with the key in LICENSE_KEY)
set -euo pipefail
export LC_ALL=C
mode=$1 public_key=$2 product=$3 fingerprint=$4 source=$5
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

refuse() { echo "Refused: $1" >&2; exit 1; }

# Either base64 alphabet, padded or not.
decode() {
  local text
  text=$(tr -- '-_' '+/' <<<"$1")
  while ((${#text} % 4)); do text+='='; done
  openssl base64 -d -A <<<"$text"
}

# Whether the raw key in the file $1 made the signature in $2 over the message in $3.
signed_by() {
  { decode MCowBQYDK2VwAyEA; cat "$1"; } >"$work/key.der"
  openssl pkeyutl -verify -rawin -pubin -keyform DER -inkey "$work/key.der" -sigfile "$2" -in "$3" &>/dev/null
}

# Checks the signature $2 over the text $1, by the pinned key or a successor from the chain in the JSON $3.
verify() {
  printf %s "$1" >"$work/message"
  decode "$2" >"$work/signature"
  decode "$public_key" >"$work/trusted"
  for link in $(jq -r '.chain // [] | .[-256:][] | select(test("^[A-Za-z0-9_-]{128}$"))' <<<"$3"); do
    decode "$link" >"$work/link"
    head -c 32 "$work/link" >"$work/next"
    tail -c 64 "$work/link" >"$work/proof"
    { printf 'licet key link v1:'; cat "$work/next"; } >"$work/vouched"
    if signed_by "$work/trusted" "$work/proof" "$work/vouched"; then cp "$work/next" "$work/trusted"; fi
  done
  signed_by "$work/trusted" "$work/signature" "$work/message" || refuse 'the signature is wrong'
}

verify_file() {
  local token header payload signature claims
  token=$(tr -d '\0\r' <"$source" | sed -n '/-BEGIN LICET LICENSE-/,/-END LICET LICENSE-/{/LICET LICENSE-/!p;}' | tr -cd 'A-Za-z0-9._-')
  IFS=. read -r header payload signature <<<"$token"
  verify "$header.$payload" "$signature" "$(decode "$header")"
  decode "$header" | jq -e '.alg == "EdDSA" and .typ == "licet-license+jwt"' >/dev/null || refuse 'this is no license file'

  claims=$(decode "$payload")
  jq -e --arg product "$product" --arg seen "$fingerprint" --argjson now "${NOW:-$(date +%s)}" '
    def parts: ascii_downcase | select(test("^([0-9a-f]{64})?(\\|([0-9a-f]{64})?){3}$")) | split("|");
    def agreeing: [[(.fingerprint | parts), ($seen | parts)] | transpose[] | select(.[0] != "" and .[0] == .[1])] | length;
    .v == 1
    and (.license.product | .code == $product or .id == $product)
    and (.machine | . == null or .threshold == 0 or .fingerprint == $seen or agreeing >= .threshold)
    and .license.domains == null
    and (.license.starts_at // "")[:19] <= ([$now, .iat] | max | todate)[:19]
    and $now >= .iat - 3600
    and $now < (.exp // infinite)' <<<"$claims" >/dev/null || refuse 'this license is not for this product, machine or time'
  echo "$claims"
}

verify_answer() {
  local nonce key digest request answer data
  nonce=$(openssl rand -hex 16)
  key=$(tr -d '[:space:]-' <<<"$LICENSE_KEY" | tr a-z A-Z | tr OIL 011)
  digest=$(printf 'licet key digest v1:%s' "$key" | openssl dgst -sha256 -r | cut -c-64)
  request=$(jq -n --arg product "$product" --arg fingerprint "$fingerprint" --arg nonce "$nonce" '$ARGS.named')
  answer=$(curl -sS --max-time 30 "$source/api/v1/license/validate" --json "$request" -H @- <<<"Authorization: License $key")
  [[ $answer == '{"data":'* ]] || refuse "$(jq -r .error.message <<<"$answer")"

  # The signature covers the bytes as they were sent, which jq would spell in its own way.
  data=${answer#'{"data":'}
  data=${data%',"signature":'*}
  verify "$data" "$(jq -r .signature.value <<<"$answer")" "$(jq .signature <<<"$answer")"
  jq -e --argjson asked "$request" --arg digest "$digest" '
    .valid == true and .operation == "validateLicense" and .key_digest == $digest
    and .nonce == $asked.nonce and .fingerprint == $asked.fingerprint
    and (.product_code == $asked.product or .product_id == $asked.product)' <<<"$data" >/dev/null ||
    refuse 'the answer was made for another request'
  echo "$data"
}

case $mode in
  file) verify_file ;;
  answer) verify_answer ;;
  *) refuse 'the first argument is "file" or "answer"' ;;
esac
