name: Review scenarios

on: pull_request

permissions:
  contents: read
  pull-requests: write

jobs:
  review:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
          persist-credentials: false

      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x

      - name: Install AgeDsl
        run: |
          mkdir -p packages
          dotnet tool install AgeDsl.Cli --version {version} --add-source packages --tool-path "$RUNNER_TEMP/agedsl"
          echo "$RUNNER_TEMP/agedsl" >> "$GITHUB_PATH"

      - name: Check the scenarios
        run: agedsl check ./*.yaml

      - name: Verify the committed reports
        run: agedsl verify ./*.yaml

      - name: Summarise the changes
        run: |
          agedsl diff reports --against "origin/$GITHUB_BASE_REF" > "$RUNNER_TEMP/summary.md"
          cat "$RUNNER_TEMP/summary.md" >> "$GITHUB_STEP_SUMMARY"

      # A fork's token cannot comment. Its summary is on the run's page.
      - name: Put the summary on the pull request
        if: github.event.pull_request.head.repo.full_name == github.repository
        env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.number }}
        run: gh pr comment "$NUMBER" --body-file "$RUNNER_TEMP/summary.md" --edit-last --create-if-none
