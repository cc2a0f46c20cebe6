 # yaml-language-server: $schema=../schemas/routes.schema.json
## Forwards a logstore to Splunk. The token comes from SPLUNK_HEC_TOKEN.
## To switch it on, remove "# " from the lines below and set the variables, or write your own values in
## their place, such as https://splunk.example.com:8088.
# - templatedRoute:
#     routeTemplateRef: sls-to-splunk
#     routeId: audit-to-splunk
#     parameters:
#       - {name: region, value: cn-hangzhou}
#       - {name: project, value: "{{env:SLS_PROJECT}}"}
#       - {name: logstore, value: "{{env:SLS_LOGSTORE}}"}
#       - {name: url, value: "{{env:SPLUNK_HEC_URL}}"}
#       - {name: index, value: main}
