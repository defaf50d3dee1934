# The production overlay, with a route of the Gateway API in place of its Ingress. kubectl 1.20 is too old for it.
# Set up ../production first, and name your Gateway and host in route.yaml.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: fertcast
bases:
  - ../production
resources:
  - route.yaml
  # NGINX Gateway Fabric also needs this one:
  # - nginx-limit.yaml
patchesStrategicMerge:
  - no-ingress.yaml
