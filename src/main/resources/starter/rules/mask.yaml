# yaml-language-server: $schema=../schemas/rules.schema.json
# Rules for logs on their way to Splunk: see docs/rules.md. They apply once a route names this file.
rules:
  - name: addresses
    redact: {fields: [source_ip], preset: ipv4}
tests:
  - log: {user: ann, source_ip: 10.0.0.7}
    expect: {event: {user: ann, source_ip: "***"}}
