apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: fertcast
spec:
  # One of `kubectl get gateways -A`, and its listener with TLS. It must allow routes from the namespace fertcast.
  parentRefs:
    - {name: public, namespace: gateways, sectionName: https}
  hostnames: [fertcast.example.org]
  rules:
    - matches:
        - path: {type: PathPrefix, value: /}
      backendRefs:
        - {name: gateway, port: 8080}
      # As long as Fertcast's own gateway waits. Envoy's default is 15 seconds.
      timeouts: {request: 600s}
