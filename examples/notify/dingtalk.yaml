# Posts notifications to a DingTalk group. Put this file in routes/, and this line in application.properties:
#   bactrian.notify=direct:dingtalk
# Give the group's robot the keyword "Bactrian", and set DINGTALK_TOKEN to the access_token of its address.
- route:
    id: notify-dingtalk
    # Bactrian tries a failed notification again, so no error handler may swallow the failure.
    errorHandler:
      noErrorHandler: {}
    from:
      uri: direct:dingtalk
      steps:
        - unmarshal:
            json: {}
        - setBody:
            simple: "${map(content,${body[text]})}"
        - setBody:
            simple: "${map(msgtype,text,text,${body})}"
        - marshal:
            json: {}
        - to: "{{env:DINGTALK_URL:https://oapi.dingtalk.com}}/robot/send?httpMethod=POST&access_token={{env:DINGTALK_TOKEN}}"
        # DingTalk answers 200 even when it refuses a message.
        - unmarshal:
            json: {}
        - filter:
            simple: "${body[errcode]} != 0"
            steps:
              - log:
                  loggingLevel: WARN
                  message: "DingTalk refused a notification: ${body[errcode]} ${body[errmsg]}"
              - throwException:
                  exceptionType: java.io.IOException
                  message: DingTalk refused the message
