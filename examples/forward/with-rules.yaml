# The built-in template with rules. Their paths are relative to the working folder.
- templatedRoute:
    routeTemplateRef: sls-to-splunk
    routeId: cloud-to-splunk
    parameters:
      - {name: endpoint, value: "{{env:SLS_ENDPOINT}}"}
      - {name: project, value: "{{env:SLS_PROJECT}}"}
      - {name: logstore, value: "{{env:SLS_LOGSTORE}}"}
      - {name: consumerGroup, value: "{{env:SLS_CG}}"}
      - {name: url, value: "{{env:SPLUNK_HEC_URL}}"}
      - name: rules
        value: builtin:alibaba-cloud,examples/rules/cut-noise.yaml,examples/rules/mask-personal-data.yaml
