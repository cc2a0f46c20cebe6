# Deploys a node, and then the workflow that depends on it, within the Basic edition's 100 calls a day.
- templatedRoute:
    routeTemplateRef: dataworks-deploy
    routeId: nightly-deploy
    parameters:
      - {name: region, value: cn-hangzhou}
      - {name: projectId, value: "10001"}
      - {name: objectIds, value: "7000000000000000001,7000000000000000002"}
      - {name: schedule, value: "0 2 * * 1-5"}
      - {name: timeZone, value: Asia/Shanghai}
      - {name: stopOnFailure, value: "true"}
      - {name: dailyBudget, value: "90"}
