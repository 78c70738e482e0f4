# Writes from Kafka to the database, and feeds the public topics.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: consumer
  labels:
    app.kubernetes.io/name: spanledger
    app.kubernetes.io/component: consumer
spec:
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels:
      app.kubernetes.io/name: spanledger
      app.kubernetes.io/component: consumer
  template:
    metadata:
      labels:
        app.kubernetes.io/name: spanledger
        app.kubernetes.io/component: consumer
    spec:
      # The variables that Kubernetes makes for a Service named kafka or spanledger would be read as settings.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: spanledger
              app.kubernetes.io/component: consumer
      containers:
        - name: consumer
          image: spanledger-ingest:0.2.0
          envFrom:
            - configMapRef: {name: spanledger}
            - configMapRef: {name: spanledger-ingest}
            - secretRef: {name: spanledger}
          env:
            - {name: SPANLEDGER_INGEST_RECEIVE, value: "false"}
            - {name: SPANLEDGER_INGEST_WRITERS, value: "2"}
            - {name: QUARKUS_DATASOURCE_JDBC_MAX_SIZE, value: "8"}
            - {name: QUARKUS_DATASOURCE_REACTIVE_MAX_SIZE, value: "4"}
          ports:
            - {name: http, containerPort: 4318}
          # Ten minutes, since the port opens only after the migrations.
          startupProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {memory: 1536Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: consumer
  labels:
    app.kubernetes.io/name: spanledger
    app.kubernetes.io/component: consumer
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: consumer}
  minReplicas: 2
  # Partitions divided by writers. Any more would have nothing to read.
  maxReplicas: 4
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
  behavior:
    # A JVM that has just started is busy compiling.
    scaleUp: {stabilizationWindowSeconds: 120}
    # Every change makes the group divide its partitions anew.
    scaleDown: {stabilizationWindowSeconds: 900}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: consumer
  labels:
    app.kubernetes.io/name: spanledger
    app.kubernetes.io/component: consumer
spec:
  maxUnavailable: 1
  # An outage of Kafka or the database must not hold up the draining of a node.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: spanledger
      app.kubernetes.io/component: consumer
