# Posts notifications to a Slack channel. Put this file in routes/, and this line in application.properties:
#   bactrian.notify=direct:slack
# Set SLACK_TOKEN to what follows /services/ in the address of the channel's incoming webhook.
- route:
    id: notify-slack
    # Bactrian tries a failed notification again, so no error handler may swallow the failure.
    errorHandler:
      noErrorHandler: {}
    from:
      uri: direct:slack
      steps:
        - unmarshal:
            json: {}
        # Slack would read <...> in a file's name as a link or a mention.
        - setBody:
            simple: "${body[text].replaceAll('&', '&amp;').replaceAll('<', '&lt;')}"
        - setBody:
            simple: "${map(text,${body})}"
        - marshal:
            json: {}
        - to: "{{env:SLACK_URL:https://hooks.slack.com}}/services/{{env:SLACK_TOKEN}}"
