# Scheduled work. One replica is enough: the work waits while it is away, so it has no disruption budget either.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: retention
  labels:
    app.kubernetes.io/name: spanledger
    app.kubernetes.io/component: retention
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxSurge: 0, maxUnavailable: 1}
  selector:
    matchLabels:
      app.kubernetes.io/name: spanledger
      app.kubernetes.io/component: retention
  template:
    metadata:
      labels:
        app.kubernetes.io/name: spanledger
        app.kubernetes.io/component: retention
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
      containers:
        - name: retention
          image: spanledger-retention:0.2.0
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
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests: {cpu: 250m, memory: 512Mi}
            limits: {memory: 1Gi}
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
