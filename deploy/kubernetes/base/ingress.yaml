apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: fertcast
  annotations:
    # An upload may have 256 MB, and an answer may take ten minutes. Each controller reads only its own annotations.
    # F5's NGINX Ingress Controller:
    nginx.org/client-max-body-size: 256m
    nginx.org/proxy-read-timeout: 600s
    # HAProxy's controller:
    haproxy.org/timeout-server: 600s
    # Contour:
    projectcontour.io/response-timeout: 600s
    # The retired ingress-nginx:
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
