 # yaml-language-server: $schema=../schemas/routes.schema.json
## Keeps Log Service indexes as files under indexes/<project>/<logstore>.yaml. See docs/indexes.md.
## Start from what is live:
##   bactrian sls get-index --region cn-hangzhou --project shop --logstore access --file indexes/shop/access.yaml
##
## Applies each file when it changes. A change that removes or retypes something waits for `apply-index --confirm`.
# - templatedRoute:
#     routeTemplateRef: index-apply
#     routeId: apply-indexes
#     parameters:
#       - name: folder
#         value: indexes
#       - name: region
#         value: cn-hangzhou
##
## Reports every hour if someone has changed an index by hand.
# - templatedRoute:
#     routeTemplateRef: index-drift
#     routeId: index-drift
#     parameters:
#       - name: folder
#         value: indexes
#       - name: region
#         value: cn-hangzhou
#       - name: schedule
#         value: "0 * * * *"
