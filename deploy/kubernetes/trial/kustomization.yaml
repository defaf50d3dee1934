# Self-contained, with one broker and one database. It does not survive the loss of a volume.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: fertcast
bases:
  - ../base
resources:
  - kafka.yaml
  - postgres.yaml
  - network.yaml
configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka:9092
      - FERTCAST_DB_URL=postgresql://postgres:5432/fertcast
