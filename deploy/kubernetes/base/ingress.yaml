apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: fertcast
  annotations:
    # For controllers built on nginx, whose default of 1 MB is too small for a release.
    nginx.ingress.kubernetes.io/proxy-body-size: 256m
    nginx.ingress.kubernetes.io/proxy-read-timeout: "600"
spec:
  rules:
    - host: fertcast.localhost
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: {name: gateway, port: {name: http}}
