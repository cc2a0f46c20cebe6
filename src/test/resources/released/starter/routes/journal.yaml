## Sends the journal to Splunk, so that every change that Bactrian makes is itself audited. See docs/journal.md.
## The token comes from SPLUNK_HEC_TOKEN.
# - templatedRoute:
#     routeTemplateRef: journal-to-splunk
#     routeId: journal-to-splunk
#     parameters:
#       - name: url
#         value: https://splunk.example.com:8088
