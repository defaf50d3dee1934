apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: fertcast
spec:
  # One of `kubectl get ingressclass`. Without a class, only a cluster that has a default one serves an Ingress.
  ingressClassName: nginx
  tls:
    - hosts: [fertcast.example.org]
      secretName: fertcast-tls
  rules:
    - host: fertcast.example.org
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: {name: gateway, port: {name: http}}
