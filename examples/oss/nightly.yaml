# Uploads the last week's logs at 03:00, Shanghai time. Set logs.folder in application.properties.
- templatedRoute:
    routeTemplateRef: oss-sync
    routeId: nightly-logs
    parameters:
      - name: folder
        value: "{{logs.folder}}"
      - name: bucket
        value: demo-bucket
      - name: prefix
        value: logs
      - name: region
        value: cn-hangzhou
      - name: schedule
        value: "0 3 * * *"
      - name: timeZone
        value: Asia/Shanghai
      - name: maxAge
        value: 7d
      - name: exclude
        value: "*.tmp, cache/"
      - name: storageClass
        value: IA
