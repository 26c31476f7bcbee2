export const editorJobs = {};
