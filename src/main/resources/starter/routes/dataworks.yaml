 # yaml-language-server: $schema=../schemas/routes.schema.json
## DataWorks deployments: see docs/dataworks.md. To switch a job on, remove the leading "# " from its lines.
##
## Deploy a node and a workflow at 02:00 on weekdays. Keep ids in quotes.
# - templatedRoute:
#     routeTemplateRef: dataworks-deploy
#     routeId: nightly-deploy
#     parameters:
#       - {name: region, value: cn-hangzhou}
#       - {name: projectId, value: "10001"}
#       - {name: objectIds, value: "7000000000000000001,7000000000000000002"}
#       - {name: schedule, value: "0 2 * * 1-5"}
#       - {name: timeZone, value: Asia/Shanghai}
##
## Deploy each release file that is dropped in ./releases, such as a copy of samples/release.yaml.
# - templatedRoute:
#     routeTemplateRef: dataworks-inbox
#     routeId: release-inbox
#     parameters:
#       - {name: region, value: cn-hangzhou}
#       - {name: projectId, value: "10001"}
#       - {name: folder, value: releases}
