 # yaml-language-server: $schema=../schemas/routes.schema.json
## Sends the journal to Splunk, so that every change that Bactrian makes is itself audited. See docs/journal.md.
## The address comes from SPLUNK_HEC_URL, and the token from SPLUNK_HEC_TOKEN.
# - templatedRoute:
#     routeTemplateRef: journal-to-splunk
#     routeId: journal-to-splunk
#     parameters:
#       - name: url
#         value: "{{env:SPLUNK_HEC_URL}}"
