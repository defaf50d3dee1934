# Credentials for every service, and two replicas of what users talk to. KEDA sets the replicas of fit and forecast.
# The token for reading is named, so that a pod does not start without it: reading would be open to all.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: ingest
spec:
  replicas: 2
  template:
    spec:
      containers:
        - name: service
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: fertcast-kafka, key: sasl.jaas.config}
            - name: FERTCAST_READ_TOKEN
              valueFrom:
                secretKeyRef: {name: fertcast, key: FERTCAST_READ_TOKEN}
          volumeMounts:
            - {name: authorities, mountPath: /etc/fertcast, readOnly: true}
      volumes:
        - name: authorities
          secret: {secretName: fertcast-authorities}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: fit
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: fertcast-kafka, key: sasl.jaas.config}
            - name: FERTCAST_READ_TOKEN
              valueFrom:
                secretKeyRef: {name: fertcast, key: FERTCAST_READ_TOKEN}
          volumeMounts:
            - {name: authorities, mountPath: /etc/fertcast, readOnly: true}
      volumes:
        - name: authorities
          secret: {secretName: fertcast-authorities}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: forecast
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: fertcast-kafka, key: sasl.jaas.config}
            - name: FERTCAST_READ_TOKEN
              valueFrom:
                secretKeyRef: {name: fertcast, key: FERTCAST_READ_TOKEN}
          volumeMounts:
            - {name: authorities, mountPath: /etc/fertcast, readOnly: true}
      volumes:
        - name: authorities
          secret: {secretName: fertcast-authorities}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: evaluation
spec:
  replicas: 2
  template:
    spec:
      containers:
        - name: service
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: fertcast-kafka, key: sasl.jaas.config}
            - name: FERTCAST_READ_TOKEN
              valueFrom:
                secretKeyRef: {name: fertcast, key: FERTCAST_READ_TOKEN}
          volumeMounts:
            - {name: authorities, mountPath: /etc/fertcast, readOnly: true}
      volumes:
        - name: authorities
          secret: {secretName: fertcast-authorities}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
spec:
  replicas: 2
