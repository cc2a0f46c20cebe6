 # yaml-language-server: $schema=../schemas/routes.schema.json
## Flink instances: see docs/flink.md. To switch a job on, remove the leading "# " from its lines.
##
## Provision each file that is dropped in ./flink, such as a copy of samples/provision.yaml.
## Until confirm is true, a file only gets its plan and quote.
# - templatedRoute:
#     routeTemplateRef: flink-provision
#     routeId: flink-requests
#     parameters:
#       - {name: folder, value: flink}
#       - {name: region, value: cn-hangzhou}
#       - {name: scope, value: create-query}
#       - {name: maxPrice, value: "2000"}
#       - {name: confirm, value: "false"}
##
## Publish instances, free capacity and days to expiry every hour.
# - templatedRoute:
#     routeTemplateRef: flink-inventory
#     routeId: flink-stock
#     parameters:
#       - {name: region, value: cn-hangzhou}
#       - {name: schedule, value: "0 * * * *"}
