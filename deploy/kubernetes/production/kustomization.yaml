# On Strimzi or any other Kafka with TLS and SCRAM, and an outside PostgreSQL with TLS. Needs KEDA.
# Replace every name under example.org, here and in scaling.yaml and ingress.yaml.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: fertcast
bases:
  - ../base
resources:
  - scaling.yaml
patchesStrategicMerge:
  - services.yaml
  - ingress.yaml
images:
  - {name: fertcast/ingest, newName: registry.example.org/fertcast/ingest}
  - {name: fertcast/fit, newName: registry.example.org/fertcast/fit}
  - {name: fertcast/forecast, newName: registry.example.org/fertcast/forecast}
  - {name: fertcast/evaluation, newName: registry.example.org/fertcast/evaluation}
configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka.example.org:9093
      - KAFKA_SECURITY_PROTOCOL=SASL_SSL
      - KAFKA_SASL_MECHANISM=SCRAM-SHA-512
      - KAFKA_SSL_TRUSTSTORE_TYPE=PEM
      - KAFKA_SSL_TRUSTSTORE_LOCATION=/etc/fertcast/kafka-ca.crt
      - FERTCAST_TOPICS_REPLICATION=3
      - FERTCAST_TOPICS_PARTITIONS=12
      - FERTCAST_DB_URL=postgresql://postgres.example.org:5432/fertcast
      - FERTCAST_DB_CA_FILE=/etc/fertcast/postgres-ca.crt
