# Fit and forecast scale on consumer lag: one replica for each lagThreshold events that wait.
# Never to zero, as both also answer requests.
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: kafka
spec:
  secretTargetRef:
    - {parameter: username, name: fertcast-authorities, key: kafka-user}
    - {parameter: password, name: fertcast-kafka, key: password}
    - {parameter: ca, name: fertcast-authorities, key: kafka-ca.crt}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: fit
spec:
  scaleTargetRef: {name: fit}
  minReplicaCount: 1
  maxReplicaCount: 6
  triggers:
    - type: kafka
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServers: kafka.example.org:9093
        sasl: scram_sha512
        tls: enable
        consumerGroup: fertcast.fit-default
        topic: fertcast.jobs.default
        # These are the default method's current forecasts: one for each population, and users wait for them.
        lagThreshold: "20"
        offsetResetPolicy: earliest
    - type: kafka
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServers: kafka.example.org:9093
        sasl: scram_sha512
        tls: enable
        consumerGroup: fertcast.fit-current
        topic: fertcast.jobs.current
        lagThreshold: "200"
        offsetResetPolicy: earliest
    - type: kafka
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServers: kafka.example.org:9093
        sasl: scram_sha512
        tls: enable
        consumerGroup: fertcast.fit-backtest
        topic: fertcast.jobs.backtest
        lagThreshold: "1000"
        offsetResetPolicy: earliest
    - type: kafka
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServers: kafka.example.org:9093
        sasl: scram_sha512
        tls: enable
        consumerGroup: fertcast.fit-slow
        topic: fertcast.jobs.slow
        lagThreshold: "2"
        offsetResetPolicy: earliest
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: forecast
spec:
  scaleTargetRef: {name: forecast}
  minReplicaCount: 1
  maxReplicaCount: 4
  triggers:
    - type: kafka
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServers: kafka.example.org:9093
        sasl: scram_sha512
        tls: enable
        consumerGroup: fertcast.forecast-fits
        topic: fertcast.fits
        lagThreshold: "500"
        offsetResetPolicy: earliest
