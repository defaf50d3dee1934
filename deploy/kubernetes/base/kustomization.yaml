# The four services and the gateway. An overlay says where Kafka and PostgreSQL are. The secret "fertcast" is not
# kept here: it holds FERTCAST_TOKEN, FERTCAST_DB_PASSWORD and any other secret setting. See docs/operations.md.
# "bases" and "patchesStrategicMerge" are the spellings that Debian's kubectl 1.20 reads too.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
bases:
  - ../../gateway
resources:
  - namespace.yaml
  - ingest.yaml
  - fit.yaml
  - forecast.yaml
  - evaluation.yaml
  - gateway.yaml
  - ingress.yaml
  - network.yaml
# The tags follow the version in pom.xml, so that applying a new version replaces the pods.
images:
  - {name: fertcast/ingest, newTag: 3.0.0}
  - {name: fertcast/fit, newTag: 3.0.0}
  - {name: fertcast/forecast, newTag: 3.0.0}
  - {name: fertcast/evaluation, newTag: 3.0.0}
configMapGenerator:
  - name: settings
    literals:
      - QUARKUS_LOG_CONSOLE_JSON_ENABLED=true
      # A stopping pod goes on answering until the Service has dropped it.
      - QUARKUS_SHUTDOWN_DELAY=5S
