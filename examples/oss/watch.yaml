# Uploads exports as they appear. Set exports.folder in application.properties.
- templatedRoute:
    routeTemplateRef: oss-watch
    routeId: exports
    parameters:
      - name: folder
        value: "{{exports.folder}}"
      - name: bucket
        value: demo-bucket
      - name: region
        value: cn-hangzhou
      - name: include
        value: "*.{csv,json}"
      - name: settleTime
        value: 500ms
