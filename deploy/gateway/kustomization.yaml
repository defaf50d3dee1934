# Hands the gateway's configuration to deploy/kubernetes.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
configMapGenerator:
  - name: gateway
    files:
      - nginx.conf
      - addresses.conf=kubernetes-addresses.conf
