# NGINX Gateway Fabric refuses a body over 1 MB by default, and the Gateway API has no field for that limit.
apiVersion: gateway.nginx.org/v1alpha1
kind: ClientSettingsPolicy
metadata:
  name: fertcast
spec:
  targetRef: {group: gateway.networking.k8s.io, kind: HTTPRoute, name: fertcast}
  body: {maxSize: 256m}
