## Uploads a folder to OSS every night. To switch it on, remove the "# " in front of each line below.
## With oss-watch in place of oss-sync, and no schedule, it uploads as files appear. See docs/oss.md.
# - templatedRoute:
#     routeTemplateRef: oss-sync
#     routeId: nightly-upload
#     parameters:
#       - name: folder
#         value: /var/log/app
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
