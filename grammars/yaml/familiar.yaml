# The usual shape of the files that most projects have. A repair is judged by what its
# own file does, and by this where the file has too little to go by. Only the keys
# count: which stands under which, after which, and with what sort of value. The key x
# stands for any.

# A GitHub workflow
name: x
on:
  push:
    branches:
      - x
    tags:
      - x
    paths:
      - x
    paths-ignore:
      - x
  pull_request:
    branches:
      - x
    types:
      - x
    paths:
      - x
  pull_request_target:
    types:
      - x
  schedule:
    - cron: x
  release:
    types:
      - x
  repository_dispatch:
    types:
      - x
  workflow_call:
    inputs:
      x: x
    secrets:
      x: x
  workflow_dispatch:
    inputs:
      x: x
permissions:
  contents: x
  id-token: x
  pull-requests: x
concurrency:
  group: x
  cancel-in-progress: x
env:
  x: x
jobs:
  x:
    name: x
    needs: x
    if: x
    runs-on: x
    steps:
      - name: x
        id: x
        if: x
        uses: x
        with:
          fetch-depth: x
          token: x
          ref: x
          path: x
          go-version: x
          node-version: x
          python-version: x
      - uses: x
        with:
          x: x
        env:
          GITHUB_TOKEN: x
      - name: x
        run: x
        shell: x
        working-directory: x
        continue-on-error: x
        timeout-minutes: x
    strategy:
      fail-fast: x
      matrix:
        x: x
        include:
          - x: x
    timeout-minutes: x
    outputs:
      x: x
    container: x
    services:
      x: x
    defaults:
      run:
        shell: x
    permissions:
      x: x
    environment: x
    concurrency:
      group: x
    env:
      x: x
    uses: x
    with:
      x: x
    secrets: x
---
# Azure Pipelines
stages:
  - stage: x
    dependsOn: x
    condition: x
    jobs:
      - job: x
        displayName: x
        pool:
          vmImage: x
        steps:
          - task: x
            inputs:
              x: x
            displayName: x
          - script: x
            condition: x
          - template: x
            parameters:
              x: x
---
# Kubernetes
apiVersion: x
kind: x
metadata:
  name: x
  namespace: x
  labels:
    app: x
    app.kubernetes.io/name: x
    x: x
  annotations:
    x: x
spec:
  x: x
  replicas: x
  selector:
    matchLabels:
      app: x
      x: x
  template:
    metadata:
      labels:
        app: x
    spec:
      serviceAccountName: x
      containers:
        - name: x
          image: x
          imagePullPolicy: x
          command:
            - x
          args:
            - x
          ports:
            - containerPort: x
              protocol: x
          env:
            - name: x
              value: x
            - name: x
              valueFrom:
                secretKeyRef:
                  name: x
                  key: x
                fieldRef:
                  fieldPath: x
          resources:
            limits:
              cpu: x
              memory: x
            requests:
              cpu: x
              memory: x
          securityContext:
            privileged: x
          volumeMounts:
            - name: x
              mountPath: x
              readOnly: x
      nodeSelector:
        x: x
      tolerations:
        - key: x
          operator: x
          effect: x
      volumes:
        - name: x
          configMap:
            name: x
          hostPath:
            path: x
---
# Docker Compose
services:
  x:
    image: x
    container_name: x
    restart: x
    depends_on:
      - x
    ports:
      - x
    volumes:
      - x
---
# pre-commit
repos:
  - repo: x
    rev: x
    hooks:
      - id: x
        args:
          - x
        additional_dependencies:
          - x
        exclude: x
---
# Dependabot
version: x
updates:
  - package-ecosystem: x
    directory: x
    schedule:
      interval: x
    open-pull-requests-limit: x
