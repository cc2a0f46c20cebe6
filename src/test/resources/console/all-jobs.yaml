- templatedRoute:
    routeTemplateRef: sls-to-splunk
    routeId: audit-to-splunk
    parameters:
      - {name: project, value: sandbox}
      - {name: logstore, value: audit}
      - {name: url, value: "{{env:HEC_URL}}"}
- templatedRoute:
    routeTemplateRef: oss-sync
    routeId: nightly-upload
    parameters:
      - {name: source, value: "{{env:INDEX_FOLDER}}"}
      - {name: bucket, value: demo-bucket}
      - {name: region, value: cn-hangzhou}
      - {name: schedule, value: "0 3 1 1 *"}
- templatedRoute:
    routeTemplateRef: index-drift
    routeId: index-drift
    parameters:
      - {name: folder, value: "{{env:INDEX_FOLDER}}"}
      - {name: region, value: cn-hangzhou}
      - {name: schedule, value: "0 4 1 1 *"}
- templatedRoute:
    routeTemplateRef: dataworks-deploy
    routeId: yearly-deploy
    parameters:
      - {name: region, value: cn-hangzhou}
      - {name: projectId, value: "10001"}
      - {name: objectIds, value: "7000000000000000001"}
      - {name: schedule, value: "0 5 1 1 *"}
      - {name: pollInterval, value: 100ms}
      - {name: maxPollInterval, value: 200ms}
- templatedRoute:
    routeTemplateRef: flink-inventory
    routeId: flink-inventory
    parameters:
      - {name: region, value: cn-hangzhou}
      - {name: schedule, value: "0 6 1 1 *"}
