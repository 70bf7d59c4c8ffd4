# Clients call dns:///optgrpc:50051. Before applying, push the image, name it below, and make the key:
#   kubectl create secret generic optgrpc --from-literal=api-key=...
apiVersion: v1
kind: Service
metadata:
  name: optgrpc
spec:
  # Headless, so that clients see every pod: a cluster IP would pin each HTTP/2 connection to one.
  clusterIP: None
  selector:
    app: optgrpc
  ports:
    - name: grpc
      port: 50051
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: optgrpc
spec:
  selector:
    matchLabels:
      app: optgrpc
  template:
    metadata:
      labels:
        app: optgrpc
    spec:
      # Longer than the preStop pause and OptGrpc:ShutdownGrace together.
      terminationGracePeriodSeconds: 55
      containers:
        - name: optgrpc
          image: optgrpc-server:1.1.0
          env:
            - name: OptGrpc__ApiKeys__0
              valueFrom:
                secretKeyRef: {name: optgrpc, key: api-key}
            - {name: OptGrpc__MetricsUrl, value: "http://*:9464"}
            - {name: Logging__Console__FormatterName, value: json}
          ports:
            - {name: grpc, containerPort: 50051}
            - {name: metrics, containerPort: 9464}
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {cpu: "2", memory: 2Gi}
          readinessProbe:
            grpc: {port: 50051}
            periodSeconds: 2
          livenessProbe:
            grpc: {port: 50051}
            timeoutSeconds: 5
            failureThreshold: 6
          lifecycle:
            # Lets DNS forget the pod, and clients look the name up again (every 15 s), before it closes its port.
            preStop:
              exec: {command: [sleep, "25"]}
          securityContext:
            runAsNonRoot: true
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: optgrpc
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: optgrpc}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
