# The routes that were running when the release wrote folder/ and cluster.sql, one in each document.
- templatedRoute:
    routeTemplateRef: journal-to-splunk
    routeId: journal-to-splunk
    parameters:
      - {name: url, value: "{{env:SPLUNK_HEC_URL}}"}
---
- templatedRoute:
    routeTemplateRef: dataworks-deploy
    routeId: monthly-deploy
    parameters:
      - {name: region, value: cn-hangzhou}
      - {name: projectId, value: "10002"}
      - {name: objectIds, value: "7000000000000000011"}
      - {name: schedule, value: "0 0 29 2 *"}
      - {name: timeZone, value: UTC}
      - {name: catchUp, value: "false"}
---
- templatedRoute:
    routeTemplateRef: dataworks-inbox
    routeId: release-inbox
    parameters:
      - {name: region, value: cn-hangzhou}
      - {name: projectId, value: "10002"}
      - {name: inbox, value: "{{folder}}/releases"}
---
- templatedRoute:
    routeTemplateRef: flink-inventory
    routeId: yearly-stock
    parameters:
      - {name: region, value: cn-hangzhou}
      - {name: schedule, value: "0 6 1 1 *"}
      - {name: timeZone, value: UTC}
