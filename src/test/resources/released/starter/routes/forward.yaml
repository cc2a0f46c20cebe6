## Forwards a logstore to Splunk. The token comes from SPLUNK_HEC_TOKEN.
## To switch it on, remove "# " from the lines below and put your own values in.
# - templatedRoute:
#     routeTemplateRef: sls-to-splunk
#     routeId: audit-to-splunk
#     parameters:
#       - {name: region, value: cn-hangzhou}
#       - {name: project, value: my-project}
#       - {name: logstore, value: audit}
#       - {name: url, value: "https://splunk.example.com:8088"}
#       - {name: index, value: main}
