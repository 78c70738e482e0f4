apiVersion: v1
kind: Namespace
metadata:
  name: spanledger
  labels:
    pod-security.kubernetes.io/enforce: restricted
