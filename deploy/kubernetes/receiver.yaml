# Takes OTLP and appends it to Kafka. It needs the database only for keys and projects.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: receiver
  labels:
    app.kubernetes.io/name: spanledger
    app.kubernetes.io/component: receiver
spec:
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels:
      app.kubernetes.io/name: spanledger
      app.kubernetes.io/component: receiver
  template:
    metadata:
      labels:
        app.kubernetes.io/name: spanledger
        app.kubernetes.io/component: receiver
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
              app.kubernetes.io/component: receiver
      containers:
        - name: receiver
          image: spanledger-ingest:0.2.0
          envFrom:
            - configMapRef: {name: spanledger}
            - configMapRef: {name: spanledger-ingest}
            - secretRef: {name: spanledger}
          env:
            - {name: SPANLEDGER_INGEST_PERSIST, value: "false"}
            - {name: QUARKUS_DATASOURCE_JDBC_MAX_SIZE, value: "4"}
            - {name: QUARKUS_DATASOURCE_REACTIVE_MAX_SIZE, value: "4"}
          ports:
            - {name: http, containerPort: 4318}
            - {name: grpc, containerPort: 4317}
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
          # It stays ready while Kafka is down, and answers 503. Without a ready pod, the Ingress may answer 404.
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          # The pod goes on answering until the Ingress has heard that it is leaving.
          lifecycle:
            preStop:
              exec:
                command: [sleep, "5"]
          resources:
            requests: {cpu: 500m, memory: 1Gi}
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
apiVersion: v1
kind: Service
metadata:
  name: receiver
  labels:
    app.kubernetes.io/name: spanledger
    app.kubernetes.io/component: receiver
spec:
  selector:
    app.kubernetes.io/name: spanledger
    app.kubernetes.io/component: receiver
  ports:
    - {name: http, port: 4318, targetPort: http}
---
# A Service of its own, since Traefik takes one protocol for all the ports of a Service.
apiVersion: v1
kind: Service
metadata:
  name: receiver-grpc
  labels:
    app.kubernetes.io/name: spanledger
    app.kubernetes.io/component: receiver
  annotations:
    traefik.ingress.kubernetes.io/service.serversscheme: h2c
spec:
  selector:
    app.kubernetes.io/name: spanledger
    app.kubernetes.io/component: receiver
  ports:
    - {name: grpc, port: 4317, targetPort: grpc, appProtocol: kubernetes.io/h2c}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: receiver
  labels:
    app.kubernetes.io/name: spanledger
    app.kubernetes.io/component: receiver
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: receiver}
  minReplicas: 2
  maxReplicas: 4
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
  behavior:
    # A JVM that has just started is busy compiling.
    scaleUp: {stabilizationWindowSeconds: 120}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: receiver
  labels:
    app.kubernetes.io/name: spanledger
    app.kubernetes.io/component: receiver
spec:
  maxUnavailable: 1
  # An outage of Kafka or the database must not hold up the draining of a node.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: spanledger
      app.kubernetes.io/component: receiver
