apiVersion: v1
kind: Namespace
metadata:
  name: fertcast
  labels:
    pod-security.kubernetes.io/enforce: restricted
