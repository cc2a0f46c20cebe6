 # yaml-language-server: $schema=../schemas/routes.schema.json
## Uploads ./uploads to OSS every night. To switch it on, remove the "# " in front of each line below.
## With oss-watch in place of oss-sync, and no schedule, it uploads as files appear. See docs/oss.md.
# - templatedRoute:
#     routeTemplateRef: oss-sync
#     routeId: nightly-upload
#     parameters:
#       - name: folder
#         value: "{{sys:user.dir}}/uploads"
#       - name: bucket
#         value: demo-bucket
#       - name: prefix
#         value: app
#       - name: region
#         value: cn-hangzhou
#       - name: schedule
#         value: "0 3 * * *"
#       - name: update
#         value: "true"
