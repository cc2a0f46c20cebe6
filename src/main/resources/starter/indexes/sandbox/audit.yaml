# yaml-language-server: $schema=../../schemas/index.schema.json
# The index of the logstore "audit" in the project "sandbox", which `bactrian sandbox` has.
# Remove this file before you use routes/index.yaml with a real account.
line:
  token: [",", " "]
keys:
  user: {type: text, doc_value: true, token: []}
  status: {type: long, doc_value: true}
