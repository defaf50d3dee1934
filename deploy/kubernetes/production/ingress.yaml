apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: fertcast
spec:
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
