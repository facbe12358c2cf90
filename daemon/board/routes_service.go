package board

import "net/http"

const formType = "application/x-www-form-urlencoded"

// serviceRoutes are those of signing in, monitors and the board's own files.
func (b *board) serviceRoutes() []route {
	return []route{
		get("/sign-in", "The page for signing in", htmlType, b.signInForm, "next", "ticket", "lang").forAll(anyone),
		{method: http.MethodPost, path: "/sign-in", summary: "Sign in with name and password", access: anyone, handle: b.signIn, takes: formType, gives: htmlType},
		{method: http.MethodPost, path: "/sign-out", summary: "Sign out", access: anyone, handle: b.signOut, gives: htmlType},
		get("/welcome", "The page for making the first user", htmlType, b.welcomeForm, "lang").meaning("invitation", "What `drayd serve` shows on a terminal").forAll(anyone),
		{method: http.MethodPost, path: "/welcome", summary: "Make the first user, by invitation, and sign in", access: anyone, handle: b.welcome, takes: formType, gives: htmlType},
		get("/assets/{file}", "The board's style and script", anyType, serveAsset),
		get(publicAssets, "Those of the pages that need no sign-in", anyType, servePublicFile).forAll(anyone),
		get("/healthz", "503 unless the due shift has a plan and the database can be written", textType, b.health).forAll(anyone),
		get("/metrics", "Figures for Prometheus", textType, b.metrics()),
		get("/api/openapi.json", "This description", jsonType, b.description).forAll(anyone),
	}
}
