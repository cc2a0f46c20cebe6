# The index of logstore "audit" in project "sandbox", which `bactrian sandbox` has.
line:
  token: &separators [",", " ", "'", "\"", ";", "=", "(", ")", "[", "]", "{", "}", "?", "&", "/", ":", "\n", "\t", "\r"]
keys:
  action: {type: text, doc_value: true, token: []}
  user: {type: text, doc_value: true, token: []}
  status: {type: long, doc_value: true}
  message: {type: text, chn: true, token: *separators}
  request:
    type: json
    token: *separators
    json_keys:
      path: {type: text, doc_value: true}
      bytes: {type: long, doc_value: true}
