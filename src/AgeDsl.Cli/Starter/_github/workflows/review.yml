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
        run: agedsl check .

      - name: Verify the committed reports
        run: agedsl verify .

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
        # Other workflows comment under the same name, so this one marks its own.
        run: |
          mark='<!-- agedsl-review -->'
          { echo "$mark"; head -c 60000 "$RUNNER_TEMP/summary.md"; } > "$RUNNER_TEMP/comment.md"
          issues="repos/$GITHUB_REPOSITORY/issues"
          own=$(gh api --paginate "$issues/$NUMBER/comments" \
            --jq ".[] | select(.user.login == \"github-actions[bot]\" and (.body | startswith(\"$mark\"))) | .id" | tail -n 1)
          if [ -n "$own" ]; then
            gh api --silent --method PATCH "$issues/comments/$own" --field body=@"$RUNNER_TEMP/comment.md"
          else
            gh api --silent --method POST "$issues/$NUMBER/comments" --field body=@"$RUNNER_TEMP/comment.md"
          fi
