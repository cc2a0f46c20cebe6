# The built-in template, with indexer acknowledgement and an id to dedup on.
- templatedRoute:
    routeTemplateRef: sls-to-splunk
    routeId: audit-to-splunk
    parameters:
      - {name: endpoint, value: "{{env:SLS_ENDPOINT}}"}
      - {name: project, value: "{{env:SLS_PROJECT}}"}
      - {name: logstore, value: "{{env:SLS_LOGSTORE}}"}
      - {name: consumerGroup, value: "{{env:SLS_CG}}"}
      - {name: url, value: "{{env:SPLUNK_HEC_URL}}"}
      - {name: sourcetype, value: "aliyun:actiontrail"}
      - {name: ack, value: "true"}
      - {name: eventId, value: "true"}
