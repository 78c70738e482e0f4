# The APIs, the streams and the web UI.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: query
  labels:
    app.kubernetes.io/name: spanledger
    app.kubernetes.io/component: query
spec:
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels:
      app.kubernetes.io/name: spanledger
      app.kubernetes.io/component: query
  template:
    metadata:
      labels:
        app.kubernetes.io/name: spanledger
        app.kubernetes.io/component: query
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
              app.kubernetes.io/component: query
      containers:
        - name: query
          image: spanledger-query:0.2.0
          envFrom:
            - configMapRef: {name: spanledger}
            - secretRef: {name: spanledger}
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
          # It stays ready while the database is down, and answers 503. Without a ready pod, the Ingress may answer 404.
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
          # Responses that slow clients have not read wait here, up to SPANLEDGER_QUERY_MAX_UNREAD_BYTES.
          emptyDir: {sizeLimit: 1100Mi}
---
apiVersion: v1
kind: Service
metadata:
  name: query
  labels:
    app.kubernetes.io/name: spanledger
    app.kubernetes.io/component: query
spec:
  selector:
    app.kubernetes.io/name: spanledger
    app.kubernetes.io/component: query
  ports:
    - {name: http, port: 4318, targetPort: http}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: query
  labels:
    app.kubernetes.io/name: spanledger
    app.kubernetes.io/component: query
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: query}
  minReplicas: 2
  # Each may open 32 connections to the database.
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
  name: query
  labels:
    app.kubernetes.io/name: spanledger
    app.kubernetes.io/component: query
spec:
  maxUnavailable: 1
  # An outage of Kafka or the database must not hold up the draining of a node.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: spanledger
      app.kubernetes.io/component: query
